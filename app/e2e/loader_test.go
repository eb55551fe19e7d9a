package e2e

import "testing"

func TestStrayPercentInTheFragment(t *testing.T) {
	tab := open(t, "#100%")
	tab.WaitFor(`location.hash === "#100%25"`)
	tab.Exec(`location.hash = "#%zz%41"; await e2e.frames();`)
	tab.WaitFor(`location.hash === "#%25zz%41"`)
	tab.Reload()
	tab.NewTab().Open("")
}
