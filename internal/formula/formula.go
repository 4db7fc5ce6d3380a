// Package formula parses the small language in which tables, figures and claims
// say what they show: a field of a record such as risk, arithmetic on fields,
// and aggregates such as median(seconds). It knows the names alone, so that an
// experiment can be checked before it has results. Reports evaluate the tree.
package formula

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/scanner"
)

// Kind says what a node of a formula is.
type Kind int

// The kinds.
const (
	Number Kind = iota
	Text
	Field
	Call // an operator or a function
)

// Expr is a parsed formula.
type Expr struct {
	Kind   Kind
	Number float64
	Name   string // the text, field, operator or function
	Args   []*Expr
}

// maxLength bounds the depth of the parser's recursion too.
const maxLength = 1000

// precedence lists the binary operators, the loosest first.
var precedence = [][]string{{"or"}, {"and"}, {"<", "<=", ">", ">=", "==", "!="}, {"+", "-"}, {"*", "/"}}

// comparisons is their place in precedence.
const comparisons = 2

// Parse reads a formula that may hold aggregates, and checks every name in it.
func Parse(text string) (*Expr, error) { return parse(text, true) }

// ParseField reads a formula of one record, which may hold no aggregate.
func ParseField(text string) (*Expr, error) { return parse(text, false) }

func parse(text string, aggregates bool) (*Expr, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the formula is empty; name a field such as risk")
	}
	if len(text) > maxLength {
		return nil, fmt.Errorf("the formula has %d characters; the limit is %d", len(text), maxLength)
	}
	p := newParser(text)
	e := p.binary(0)
	if p.kind != scanner.EOF {
		p.fail("unexpected %q", p.token)
	}
	if p.err == nil {
		p.err = e.check(aggregates)
	}
	if p.err != nil {
		return nil, fmt.Errorf("in %q: %w", text, p.err)
	}
	return e, nil
}

type parser struct {
	scanner scanner.Scanner
	kind    rune
	token   string
	err     error
}

func newParser(text string) *parser {
	p := &parser{}
	p.scanner.Init(strings.NewReader(text))
	p.scanner.Mode = scanner.ScanIdents | scanner.ScanFloats | scanner.ScanStrings
	p.scanner.IsIdentRune = isNameRune
	p.scanner.Error = func(_ *scanner.Scanner, message string) { p.fail("%s", message) }
	p.next()
	return p
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *parser) next() {
	p.kind = p.scanner.Scan()
	p.token = p.scanner.TokenText()
	if strings.ContainsRune("<>=!", p.kind) && p.scanner.Peek() == '=' {
		p.token += string(p.scanner.Next())
	}
}

func (p *parser) accept(token string) bool {
	if p.err != nil || p.token != token {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail("expected %q", token)
	}
}

func (p *parser) binary(level int) *Expr {
	if level == len(precedence) {
		return p.operand()
	}
	left := p.binary(level + 1)
	for p.err == nil && slices.Contains(precedence[level], p.token) {
		operator := p.token
		p.next()
		left = &Expr{Kind: Call, Name: operator, Args: []*Expr{left, p.binary(level + 1)}}
	}
	return left
}

func (p *parser) operand() *Expr {
	if p.accept("-") {
		e := p.operand()
		if e.Kind == Number {
			return &Expr{Kind: Number, Number: -e.Number}
		}
		return &Expr{Kind: Call, Name: "-", Args: []*Expr{{Kind: Number}, e}}
	}
	if p.accept("(") {
		defer p.expect(")")
		return p.binary(0)
	}
	kind, token := p.kind, p.token
	p.next()
	switch kind {
	case scanner.Int, scanner.Float:
		number, err := strconv.ParseFloat(token, 64)
		if err != nil {
			p.fail("%s is not a number", token)
		}
		return &Expr{Kind: Number, Number: number}
	case scanner.String:
		text, _ := strconv.Unquote(token) // the scanner has reported a bad one
		return &Expr{Kind: Text, Name: text}
	case scanner.Ident:
		if p.accept("(") {
			return p.call(token)
		}
		return &Expr{Kind: Field, Name: token}
	case scanner.EOF:
		p.fail("it ends where a value should follow")
	default:
		p.fail("unexpected %q", token)
	}
	return &Expr{}
}

func (p *parser) call(name string) *Expr {
	e := &Expr{Kind: Call, Name: name}
	for p.err == nil && !p.accept(")") {
		if len(e.Args) > 0 && !p.accept(",") {
			p.fail(`expected "," or ")"`)
		}
		e.Args = append(e.Args, p.binary(0))
	}
	return e
}

// level is the place of the node's operator in precedence, or past its end.
func (e *Expr) level() int {
	for i, operators := range precedence {
		if e.Kind == Call && slices.Contains(operators, e.Name) {
			return i
		}
	}
	return len(precedence)
}

// Sides lists what a condition compares, in order and without the constants.
func (e *Expr) Sides() []*Expr {
	switch {
	case e.Kind == Number || e.Kind == Text:
		return nil
	case e.level() <= comparisons: // a comparison, an "and" or an "or"
		return slices.Concat(e.Args[0].Sides(), e.Args[1].Sides())
	}
	return []*Expr{e}
}

// String writes the formula so that it parses to the same tree.
func (e *Expr) String() string {
	switch e.Kind {
	case Number:
		return strconv.FormatFloat(e.Number, 'g', -1, 64)
	case Text:
		return strconv.Quote(e.Name)
	case Field:
		return e.Name
	}
	isOperator := e.level() < len(precedence)
	args := make([]string, len(e.Args))
	for i, arg := range e.Args {
		// Operators group from the left, so the right side needs brackets sooner.
		if args[i] = arg.String(); isOperator && arg.level() < e.level()+i {
			args[i] = "(" + args[i] + ")"
		}
	}
	if isOperator {
		return strings.Join(args, " "+e.Name+" ")
	}
	return e.Name + "(" + strings.Join(args, ", ") + ")"
}
