package scenario

import "testing"

func TestACloneSharesNoPointerInsideAListsElement(t *testing.T) {
	s := parse(`{"rates": [{"gbps": 100, "formats": [{"widthGHz": 50, "cost": 2}]}],
		"traffic": {"sizes": [{"gbps": 10, "weight": 3}]}}`)
	clone := s.Clone()
	*clone.Rates[0].Formats[0].Cost = 7
	*clone.Traffic.Sizes[0].Weight = 7
	if *s.Rates[0].Formats[0].Cost != 2 || *s.Traffic.Sizes[0].Weight != 3 {
		t.Errorf("changing the clone changed the original: %s", s.JSON())
	}
}
