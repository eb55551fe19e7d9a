package charset

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

var tables = map[string][]string{
	"shift_jis":    {"from,to,km\n東京,大阪,515", "つくば,さいたま,60", "ノードA,ノードB,5", "始点,終点,距離\n1,2,5", "厚木,横須賀,40\n横須賀,小田原,55"},
	"euc-jp":       {"札幌,仙台,700\n仙台,東京,350"},
	"gbk":          {"北京,上海,1200", "起点,终点,距离\n1,2,5", "洛阳,开封,190\n开封,许昌,120\n许昌,南阳,180"},
	"big5":         {"台北,高雄,350", "起點,終點,距離\n新竹,台中,90"},
	"euc-kr":       {"서울,부산,400", "출발,도착,거리\n대전,광주,170"},
	"windows-1251": {"Омск;Тула;1100", "Москва,Казань,800\nСамара,Ростов,900", "от;до;км\n1;2;5"},
	"windows-1252": {"Zürich;Genève;224", "Düsseldorf,Köln,40\nMünchen,Nürnberg,170", "São Paulo,Brasília,900"},
	"windows-1250": {"Wrocław;Łódź;180"},
}

func TestCodePagesAreToldApart(t *testing.T) {
	for label, contents := range tables {
		page, _ := htmlindex.Get(label)
		for _, want := range contents {
			data, err := page.NewEncoder().Bytes([]byte(want))
			if err != nil {
				t.Fatal(err)
			}
			if got, note, err := Decode(data); got != want || note == "" || err != nil {
				t.Errorf("%s: got %q, want %q; %s %v", label, got, want, note, err)
			}
		}
	}
}

func TestADeclaredPageIsFollowed(t *testing.T) {
	if got, _, _ := Decode([]byte(`<?xml version="1.0" encoding="GB2312"?><a>` + "\xc2\xe5</a>")); !strings.HasSuffix(got, "<a>洛</a>") {
		t.Errorf("got %q", got)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\x93\x8c\x8b\x9e,\x91\xe5\x8d\xe3,515"))
	f.Add([]byte("\xff\xfeA\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, _, _ := Decode(data); !utf8.ValidString(got) {
			t.Fatalf("%q is not UTF-8", got)
		}
	})
}
