package tab

import (
	"errors"
	"testing"
)

func TestPersistenceIsAskedForOnceThereIsARunToLose(t *testing.T) {
	for _, grants := range []bool{false, true} {
		tab := openSmall(t)
		tab.grants = grants
		tab.Library.Refresh()
		tab.settle()
		if tab.asked > 0 {
			t.Fatal("the browser was asked before there was a run")
		}
		tab.RunDraft()
		tab.settle()
		askedByTheRun := tab.asked
		tab.Library.Refresh()
		tab.settle()
		if askedByTheRun != 1 || tab.asked != 1 || tab.Library.Evictable == grants {
			t.Errorf("granting %v: asked %d times by the run and %d in all, evictable %v", grants, askedByTheRun, tab.asked, tab.Library.Evictable)
		}
	}
}

func TestRunsAreSavedWhenStorageRecovers(t *testing.T) {
	tab := openSmall(t)
	tab.full = errors.New("blocked")
	tab.RunDraft()
	tab.settle()
	tab.full = nil
	tab.recovered()
	tab.settle()
	if want := 1 + tab.Current.Jobs(); len(tab.records) != want || tab.Current.SaveFailure != nil {
		t.Errorf("%d of %d records are stored, and the run's failure is %v", len(tab.records), want, tab.Current.SaveFailure)
	}
}
