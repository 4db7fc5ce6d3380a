package doc

import (
	"cmp"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	accents  = regexp.MustCompile(`\p{Mn}`)
	notPlain = regexp.MustCompile(`[^a-z0-9]+`)
	device   = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`) // Windows has no file of such a name
)

// Slug turns any name into one that is safe for a file: a–z, 0–9 and "-".
func Slug(name string) string {
	const longest = 100
	name = notPlain.ReplaceAllString(strings.ToLower(accents.ReplaceAllString(norm.NFKD.String(name), "")), "-")
	name = strings.Trim(name[:min(len(name), longest)], "-")
	return cmp.Or(device.ReplaceAllString(name, "$1-1"), "unnamed")
}
