package e2e

import "testing"

func TestDemandsArePointedAtInTheirPreview(t *testing.T) {
	t.Parallel()
	tab := open(t, "#plan")
	tab.Upload("Upload demands", File{"d.csv", "from,to,n,far\n1,9,4,2400\n12,2,6,900\n"})
	tab.Click("Read columns 1, 2, 3 in slots")
	tab.WaitText("2 demands, 10 slots in all")
	tab.Select("Column 4: far", "Reach")
	tab.WaitNoText("Other columns of numbers were ignored")
	tab.Click("Use these demands")
	tab.WaitFor(`document.getElementById("demand-text")?.value.includes("12,2,6,900")`)
}
