package strict

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var (
	syntaxMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)
	tabIndent     = regexp.MustCompile(`(?m)^ *\t+ *[^\s#]`)

	// For these faults the library counts lines from 0, and may name the one where the list or map begins.
	parserFault = regexp.MustCompile(`^did not find expected (key|node content|',' or|'-' indicator|<document start>)`)

	// An escaped backslash is matched too, so that it starts nothing.
	jsonEscape = regexp.MustCompile(`\\\\|\\/|\\u[dD][89abAB]..\\u[dD][c-fC-F]..`)
)

// unescapeJSON spells out the escapes of JSON that the YAML library refuses:
// slashes, and characters in two halves.
func unescapeJSON(text string) string {
	if !json.Valid([]byte(text)) {
		return text
	}
	return jsonEscape.ReplaceAllStringFunc(text, func(escape string) string {
		var character string
		if escape == `\\` || json.Unmarshal([]byte(`"`+escape+`"`), &character) != nil {
			return escape
		}
		return character
	})
}

func (d *Document) syntaxError(err error, text string) error {
	parts := syntaxMessage.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1])
	cause := parts[2]
	if parserFault.MatchString(cause) {
		line, cause = line+1, cause+"; check the brackets and the indentation from here on"
	}
	lineOf := func(offset int) int { return 1 + strings.Count(text[:offset], "\n") }
	switch tab, space := tabIndent.FindStringIndex(text), strings.Index(text, ":\u00a0"); {
	case tab != nil && !strings.HasPrefix(text, "{"):
		line, cause = lineOf(tab[0]), "a tab indents this line; use spaces"
	case space >= 0:
		line, cause = lineOf(space), "a no-break space follows the colon; type a plain one"
	case strings.HasPrefix(text, "```"):
		cause = "remove the lines of ``` around it"
	case strings.Contains(cause, "escape") || strings.Contains(cause, "hexdecimal"):
		cause += `; put a path with \ in single quotes`
	case strings.HasPrefix(cause, "mapping values"):
		cause += "; check the indentation, and put text that holds a colon in quotes"
	}
	return fmt.Errorf("%s:%d: not valid YAML: %s", d.file, max(line, 1), cause)
}
