package groupfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/groupfft/circgen/internal/data/textio"
)

var (
	prompt       = regexp.MustCompile(`^[ \t]*(?:gap>|sage:|>>>|julia>|In \[\d+\]:|>(?: |$))`)
	continuation = regexp.MustCompile(`^[ \t]*(?:\.\.\.\.?:|\.\.\.(?: |$))`)
	// definition matches a line that gives something a name, as no output does.
	definition = regexp.MustCompile(`:=|^\s*[\pL_][\pL\d_.,<> ()]*=[^=]`)
	// report matches the lines of output that look like a definition all the same.
	report = regexp.MustCompile(`^\s*(?:Order =|rec\()`)
	// complaint matches the first line of an error message.
	complaint = regexp.MustCompile(`^\s*(?:Syntax error|Error,|ERROR:|Traceback|\w+Error:|(?:User|Runtime) error|>> )`)
	// namedCall matches one statement such as n := NrMovedPoints(G);.
	namedCall      = regexp.MustCompile(`^\s*(\pL\w*)\s*:?=\s*(\pL[\w.]*\([^;]*);?\s*$`)
	groupOrElement = regexp.MustCompile(`[Gg]roup|Sym\(|Alt\(|^[\s\[]*\( *\d|^\s*\[\s*\[`)
	anyName        = regexp.MustCompile(`\pL\w*`)
	firstWord      = regexp.MustCompile(`^\s*(\pL[\pL\d_]*)`)
)

// exchange is what a user typed at a prompt, and what the system answered.
type exchange struct{ input, output []line }

// transcript is a copy of a session.
type transcript []exchange

// findTranscript divides the text into input and output. It returns nil if there
// is no prompt, or no output.
func findTranscript(text string) transcript {
	if len(text) > maxScript || !strings.ContainsAny(text, ">:") {
		return nil
	}
	lines := contentLines(text)
	if !slices.ContainsFunc(lines, func(l line) bool { return prompt.MatchString(l.text) }) {
		return nil
	}
	t := transcript{{}} // the system's banner answers nothing
	hasSemicolons, unfinished := strings.Contains(text, ";"), false
	open := 0 // brackets
	for _, l := range lines {
		last := &t[len(t)-1]
		typed := continuation.ReplaceAllString(prompt.ReplaceAllString(l.text, ""), "")
		defines := definition.MatchString(typed) && !report.MatchString(typed)
		switch {
		case unfinished && !complaint.MatchString(l.text):
		case typed != l.text || defines && (last.output == nil || last.input == nil):
			t = append(t, exchange{})
			last, open = &t[len(t)-1], 0
		default:
			last.output = append(last.output, l)
			unfinished = false
			continue
		}
		last.input = append(last.input, line{number: l.number, text: typed})
		code := strings.TrimSpace(comment.ReplaceAllString(typed, ""))
		open += strings.Count(code, "(") + strings.Count(code, "[") - strings.Count(code, ")") - strings.Count(code, "]")
		awaitsSemicolon := hasSemicolons && strings.Contains(last.input[0].text, ":=") && !strings.HasSuffix(code, ";")
		unfinished = open > 0 || awaitsSemicolon || strings.HasSuffix(code, `\`)
	}
	if !slices.ContainsFunc(t, func(e exchange) bool { return e.output != nil }) {
		return nil
	}
	return t
}

// isConstruction reports whether the text opens with a call that this package evaluates.
func isConstruction(text string) bool {
	name := firstWord.FindStringSubmatch(text)
	return name != nil && (constructorNamed(name[1]) != nil || familyOf(name[1]) != "" && strings.HasPrefix(text[len(name[0]):], "("))
}

// isAside reports whether an exchange has no part in the group: it failed, or only
// shows a value, or names one that is no group and that nothing uses. A call that
// changes a variable prints nothing, or in Julia has a name that ends in "!".
func (e exchange) isAside(mentions map[string]int) bool {
	switch {
	case e.input == nil:
		return true
	case e.output == nil:
		return false
	case complaint.MatchString(e.output[0].text):
		return len(e.input) > 1 || strings.Count(e.input[0].text, ";") <= 1 // or else part of it may have run
	}
	if m := namedCall.FindStringSubmatch(e.input[0].text); m != nil && len(e.input) == 1 {
		return mentions[m[1]] == 1 && !isConstruction(m[2]) && !groupOrElement.MatchString(e.output[0].text)
	}
	changes := func(l line) bool { return definition.MatchString(l.text) || strings.Contains(l.text, "!(") }
	return !slices.ContainsFunc(e.input, changes) && !isConstruction(e.input[0].text)
}

// mentions counts how often each name occurs in the definitions and constructions.
func (t transcript) mentions() map[string]int {
	counts := map[string]int{}
	for _, e := range t {
		if e.output != nil && (e.input == nil || query.MatchString(strings.TrimSpace(e.input[0].text))) {
			continue
		}
		for _, l := range e.input {
			for _, name := range anyName.FindAllString(l.text, -1) {
				counts[name]++
			}
		}
	}
	return counts
}

// read runs the input. If that gives no group, as when it calls a function of the
// system's library, the answer to the last statement may be one.
func (t transcript) read(from system) (reading, error) {
	var script []line
	var last exchange
	skipped, mentions := 0, t.mentions()
	for _, e := range t {
		skipped += len(e.output)
		aside := e.isAside(mentions)
		if aside {
			skipped += len(e.input)
		} else {
			script = append(script, e.input...)
		}
		if !aside || e.input != nil && !query.MatchString(strings.TrimSpace(e.input[0].text)) {
			last = e
		}
	}
	r, err := parseScript(atTheirNumbers(script), from)
	if err == nil {
		r.note("skipped %s of the session: its output, and input that only asks", textio.Count(skipped, "line"))
		return r, nil
	}
	if last.output != nil {
		if r, outputErr := parseScript(atTheirNumbers(last.output), from); outputErr == nil {
			r.note("read the group from the output on line %d of the session, and skipped the rest", last.output[0].number)
			return r, nil
		}
	}
	return r, err
}

// atTheirNumbers joins the lines so that messages keep their numbers.
func atTheirNumbers(lines []line) string {
	var b strings.Builder
	number := 1
	for _, l := range lines {
		b.WriteString(strings.Repeat("\n", l.number-number) + l.text)
		number = l.number
	}
	return b.String()
}
