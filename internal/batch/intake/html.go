package intake

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

var looksLikeHTML = regexp.MustCompile(`(?i)^\s*<(?:!doctype|html|head|body|p|div|pre|table)\b`)

// textOfHTML returns what a student typed into an LMS's text box: a line for
// each paragraph or table row, with tabs between cells. The page's title and
// top heading are the LMS's own.
func textOfHTML(page string) string {
	var text strings.Builder
	var hidden, preformatted bool
	lineStart := true
	tokens := html.NewTokenizer(strings.NewReader(page))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		token, opens := tokens.Token(), kind != html.EndTagToken
		switch name := token.Data; {
		case kind == html.TextToken && !hidden:
			words := token.Data
			if !preformatted {
				if words = htmlSpace.ReplaceAllString(words, " "); lineStart {
					words = strings.TrimLeft(words, " ")
				}
			}
			text.WriteString(strings.ReplaceAll(words, "\u00a0", " "))
			lineStart = lineStart && words == ""
		case kind == html.TextToken || kind == html.CommentToken:
		case name == "title" || name == "h1" || name == "style" || name == "script":
			hidden = opens
		case (name == "td" || name == "th") && !opens:
			text.WriteByte('\t')
			lineStart = false
		case lineBreaking.MatchString(name):
			if name == "pre" {
				preformatted = opens
			}
			if !lineStart {
				text.WriteByte('\n')
			}
			lineStart = true
		}
	}
	return strings.ReplaceAll(text.String(), "\t\n", "\n")
}

var (
	htmlSpace    = regexp.MustCompile(`[ \t\r\n]+`)
	lineBreaking = regexp.MustCompile(`^(?:br|p|div|pre|tr|li|table|h[2-6])$`)
)
