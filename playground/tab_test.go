package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.t.Fatal(err)
	}
}

// value is a JavaScript expression as text.
func (p tab) value(expression string) string {
	p.t.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.t.Fatal(err)
	}
	return text
}

func (p tab) click(id string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.ID(id)))
}

// enter gives a field or a menu a value, as typing or choosing does.
func (p tab) enter(id, value string) {
	p.t.Helper()
	p.value(fmt.Sprintf(`["input", "change"].map(type => Object.assign(%s, {value: %s}).dispatchEvent(new Event(type)))`,
		element(id), quote(value)))
}

// await waits until the expression contains want.
func (p tab) await(expression, want string) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		got := p.value(expression)
		if strings.Contains(got, want) {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("%s is %.300q, and lacks %q; the status is %q", expression, got, want, p.value(textOf("status")))
		}
	}
}

func (p tab) expect(expression, want string) {
	p.t.Helper()
	if got := p.value(expression); got != want {
		p.t.Errorf("%s is %.300q, want %q", expression, got, want)
	}
}

func element(id string) string { return "document.getElementById(" + quote(id) + ")" }
func textOf(id string) string  { return element(id) + ".textContent" }

func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func call[P, R any](p tab, command cdp.Command[P, R], params P) {
	p.t.Helper()
	if _, err := chromedp.Call(p.ctx, command, params); err != nil {
		p.t.Fatal(err)
	}
}

// limit sets the time limit to any number of seconds.
func (p tab) limit(seconds string) {
	p.t.Helper()
	p.value(element("limit") + `.add(new Option("test", ` + quote(seconds) + `, true, true))`)
}

// replace selects the first occurrence of old in the editor, and types over it. An empty old is the whole text.
func (p tab) replace(old, typed string) {
	p.t.Helper()
	p.value(fmt.Sprintf(`((field, old) => {
		field.focus();
		const start = field.value.indexOf(old);
		field.setSelectionRange(start, start + (old || field.value).length);
	})(%s, %s)`, element("text"), quote(old)))
	call(p, input.InsertText, input.InsertTextParams{Text: typed})
}

// drop drags files onto the middle of an element, as the desktop does.
func (p tab) drop(id string, paths ...string) {
	p.t.Helper()
	middle, err := chromedp.Run(p.ctx, chromedp.Evaluate[[2]float64](
		`(box => [box.x + box.width / 2, box.y + box.height / 2])(`+element(id)+`.getBoundingClientRect())`))
	if err != nil {
		p.t.Fatal(err)
	}
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		event := input.DispatchDragEventParams{Type: kind, X: middle[0], Y: middle[1], Data: data}
		call(p, input.DispatchDragEvent, event)
	}
}

// photograph saves a screenshot if TRSBOUND_SCREENSHOTS names a folder.
func (p tab) photograph(name string) {
	p.t.Helper()
	if folder := os.Getenv("TRSBOUND_SCREENSHOTS"); folder != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600)
		}
		if err != nil {
			p.t.Fatal(err)
		}
	}
}

// download clicks a link and returns the path of the file that the browser saved.
func (p tab) download(id, name string) string {
	p.t.Helper()
	folder := p.t.TempDir()
	_, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder, EventsEnabled: new(true),
	})
	if err == nil {
		saved := func(e browser.EventDownloadProgress) bool { return e.State == browser.DownloadProgressStateCompleted }
		_, err = chromedp.Run(p.ctx, chromedp.WaitEvent(browser.DownloadProgress, saved, chromedp.Click(chromedp.ID(id))))
	}
	if err != nil {
		p.t.Fatal(err)
	}
	return filepath.Join(folder, name)
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
