package tab

import (
	"strings"
	"testing"

	"eonlab/app/internal/storage/store"
)

func TestAnUploadSaysWhatBecomesOfTheFactor(t *testing.T) {
	for _, c := range []struct{ file, factor, notice string }{
		{"from,to,gbps\n1,3,40\n", "10", "The factor of 10 still applies: 1 demand, 400 Gb/s in all."},
		{"from,to,slots\n1,3,4\n", "1", "The factor is 1 again."},
	} {
		tab := openSmall(t)
		form := tab.Plans.Form
		tab.typeDemands("from,to,gbps\n1,2,7")
		form.Edit(func(f *store.PlanForm) { f.Factor = "10" })
		form.Upload("next.csv", []byte(c.file), nil)
		tab.settle()
		notices := tab.Notices.List()
		said := notices[len(notices)-1].Text
		if form.Factor != c.factor || !strings.Contains(said, c.notice) {
			t.Errorf("after %q the factor is %s, and it says %s", c.file, form.Factor, said)
		}
	}
}
