package charset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"eonlab/internal/text"
)

// An easternPage is a Chinese, Japanese or Korean code page. Most bytes that are valid in one are valid in the others,
// so only the characters that come out can tell them apart.
type easternPage struct {
	label   string // as the WHATWG Encoding Standard has it
	name    string
	aliases string // in an XML declaration, as text.Key spells them
	usual   string // characters that are usual in the names of places and in headings
}

const (
	usualHan = "北京上海天津重深圳南武西安成都杭州沈肥福昌沙口昆明拉宁川木哈尔呼和浩特石家庄太原大青厦山河江湖阳城市省区台中高雄新竹桃基隆嘉宜花屏香港澳林古" +
		"起点目的地源度距路名称公里千米站端始长"
	usualSimplified  = usualHan + "广东济郑贵兰银乌鲁齐萨连岛门苏锡温春徐汉节终离链编号网络权"
	usualTraditional = usualHan + "臺廣東濟鄭貴蘭銀烏魯齊連島門蘇漢園義蓮彰化苗栗雲投節點終離鏈編號網絡長寧陽慶"
	usualJapanese    = "東京大阪名古屋札幌仙台福岡広島横浜神戸都川崎千葉埼玉新潟金沢長野静松山高知徳熊本鹿児宮那覇青森盛秋田形水宇前橋甲府富井岐阜津奈良和歌鳥取江口佐賀分北九州" +
		"八王子市県区町中央西南海道沖縄函館旭始点終距離起接続元先発着拠番号"
	usualKorean = "서울부산대구인천광주전수원창청제춘강릉포항여목순안성남용고양세종김해진경기충북동평택마군익속초시도노드출발착거리작끝이름링크번호길점"
)

var easternPages = []easternPage{
	{"gb18030", "GBK (Simplified Chinese)", "gbk gb2312 gb18030 windows936", usualSimplified},
	{"shift_jis", "Shift JIS (Japanese)", "shiftjis sjis windows31j windows932 ms932", usualJapanese},
	{"euc-kr", "EUC-KR (Korean)", "euckr windows949 ksc56011987", usualKorean},
	{"big5", "Big5 (Traditional Chinese)", "big5 windows950", usualTraditional},
	{"euc-jp", "EUC-JP (Japanese)", "eucjp", usualJapanese},
}

// likeliestEastern decodes a file in the page that it declares, or in the one that gives the most usual characters.
// It returns nil if a page of single bytes, under which the file has so many oddities, is likelier.
func likeliestEastern(data []byte, declared string, oddities int) (best *easternPage, decoded string) {
	bestShare := 0.0
	for i := range easternPages {
		page := &easternPages[i]
		content, valid := decodeEastern(page.label, data)
		if !valid {
			continue
		}
		if text.SetOf(page.aliases)[declared] {
			return page, content
		}
		share, characters := page.usualShare(content)
		// Two letters of Russian or Greek may make a usual character by chance, but half of all letters do not.
		likely := share >= 0.5 && (characters > 2 || oddities > 0) || share > 0.05 && characters > 2 && 2*oddities >= 3*characters
		if likely && share > bestShare {
			best, decoded, bestShare = page, content, share
		}
	}
	return best, decoded
}

// usualShare is the share of usual characters among the first of those outside ASCII.
func (page *easternPage) usualShare(content string) (share float64, characters int) {
	usual, previous := 0.0, ' '
	for _, r := range content {
		if r >= utf8.RuneSelf {
			switch characters++; {
			case unicode.IsLower(previous) && previous < utf8.RuneSelf: // an accent in a Latin word
			case strings.ContainsRune(page.usual, r):
				usual++
			case r >= 'ぁ' && r <= 'ー' && page.usual == usualJapanese: // kana
				usual += 0.75
			}
		}
		if previous = r; characters == 2000 {
			break
		}
	}
	return usual / float64(max(characters, 1)), characters
}
