package scenario

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"

	"eonlab/engine/network"
)

const (
	linkVersion       = 1
	maxUnpackedBytes  = 2 << 20
	maxLinkCharacters = 100_000
	maxDepth          = 100
)

// ErrTooLargeForLink is returned by Link for a scenario that has to travel as a file.
var ErrTooLargeForLink = errors.New(
	"this scenario is too large for a link (the limit is 100,000 characters, and 2 MB unpacked); send it as a file",
)

var errCutShort = errors.New(
	"this link is cut short, as chat and mail programs do to long links; ask for the whole link, or for the " +
		"scenario as a file",
)

// Link returns the URL fragment, from "#" on, that holds the whole scenario.
func (s *Scenario) Link() (string, error) {
	if err := s.Validate(); err != nil {
		return "", err
	}
	data, err := s.MarshalBinary()
	if err != nil {
		return "", err
	}
	if len(data) > maxUnpackedBytes {
		return "", ErrTooLargeForLink
	}
	deflated, err := deflate(data)
	if err != nil {
		return "", err
	}
	link := fmt.Sprintf("#v%d.%s", linkVersion, base64.RawURLEncoding.EncodeToString(deflated))
	if len(link) > maxLinkCharacters {
		return "", ErrTooLargeForLink
	}
	return link, nil
}

// deflate tries a few places at which to begin a second block. Names and numbers then get a
// code each, which makes the link of a 50-node network about 3% shorter.
func deflate(data []byte) (shortest []byte, err error) {
	writer, err := flate.NewWriter(nil, flate.BestCompression)
	for split := 0; err == nil && split < min(len(data), 4096); split += 128 {
		var out bytes.Buffer
		writer.Reset(&out)
		_, err = writer.Write(data[:split])
		if err == nil && split > 0 {
			err = writer.Flush()
		}
		_, rest := writer.Write(data[split:])
		err = errors.Join(err, rest, writer.Close())
		if shortest == nil || out.Len() < len(shortest) {
			shortest = out.Bytes()
		}
		if len(data) > 4096 {
			break // such a link is long anyway
		}
	}
	return shortest, err
}

// FromLink reads and checks the scenario in a URL or its fragment. The fragment may begin
// with a route: the scenario is what follows its last "/".
func FromLink(link string) (*Scenario, error) {
	link = link[strings.LastIndexAny(link, "#/")+1:]
	// Mail programs break long lines, and sentences put their punctuation after a link.
	mark, payload, _ := strings.Cut(strings.Join(strings.Fields(link), ""), ".")
	payload = strings.TrimRight(payload, `=.,;:!?)]>"'`)
	version, err := strconv.Atoi(strings.TrimPrefix(mark, "v"))
	switch {
	case err != nil || version < 1 || mark[0] != 'v':
		return nil, errors.New(`this link holds no scenario: one begins with "#v1."; it may have been cut short`)
	case version > linkVersion:
		return nil, fmt.Errorf(
			"this link is version %d, from a newer EON Lab; this one reads up to version %d",
			version,
			linkVersion,
		)
	}
	data, err := inflate(payload)
	if err != nil {
		return nil, err
	}
	s := &Scenario{}
	err = s.UnmarshalBinary(data)
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		return nil, fmt.Errorf("this link cannot be opened: %w", err)
	}
	return s, nil
}

func inflate(payload string) ([]byte, error) {
	if len(payload)%4 == 1 || strings.HasSuffix(payload, "…") || strings.HasSuffix(payload, "%E2%80%A6") {
		return nil, errCutShort
	}
	deflated := base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(payload))
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(deflated), maxUnpackedBytes+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errCutShort
	case err != nil:
		return nil, errors.New("this link is damaged: some of its characters were changed; ask for it again")
	case len(data) > maxUnpackedBytes:
		return nil, errors.New("this link unpacks to more than the limit of 2 MB")
	}
	return data, nil
}

// checkClaims walks one MessagePack value, so that no length is trusted before it has been seen to be true.
func checkClaims(decoder *msgpack.Decoder, depth int) error {
	if depth > maxDepth {
		return errors.New("its nesting is over the limit of 100 deep")
	}
	code, err := decoder.PeekCode()
	values := 0
	switch {
	case err != nil:
	case msgpcode.IsFixedArray(code) || code == msgpcode.Array16 || code == msgpcode.Array32:
		values, err = decoder.DecodeArrayLen()
	case msgpcode.IsFixedMap(code) || code == msgpcode.Map16 || code == msgpcode.Map32:
		values, err = decoder.DecodeMapLen()
		values *= 2
	case msgpcode.IsString(code) || msgpcode.IsBin(code):
		var length int
		length, err = decoder.DecodeBytesLen()
		if err == nil {
			_, err = io.CopyN(io.Discard, decoder.Buffered(), int64(length))
		}
	case msgpcode.IsExt(code):
		err = errDamaged
	default:
		err = decoder.Skip()
	}
	if err != nil || values > network.MaxLinks {
		return errDamaged
	}
	for range values {
		if err := checkClaims(decoder, depth+1); err != nil {
			return err
		}
	}
	return nil
}
