package certify

import (
	"context"
	"encoding/json"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"
)

// pageFacts is what a browser made of a page.
type pageFacts struct {
	Headline, Text                                string
	Active, Steps, Failed, BrokenLinks            int
	Formulas, FlatMatrices, Nodes, MisplacedNodes int
	Layers, Boxes, BrokenSums, ClippedNames       int
	CrowdedLabels                                 int
	Overflows, Folds, Unfolds                     bool
}

// inspector runs outside the page, which allows no script of its own.
const inspector = `<script>
function inspect(frame) {
  const page = frame.contentDocument, all = s => [...page.querySelectorAll(s)], box = e => e.getBoundingClientRect();
  all('details').forEach(d => d.open = false);
  all('.unfold input').forEach(tick => tick.click());
  const unfolds = all('details > *').every(e => e.checkVisibility());
  all('.unfold input').forEach(tick => tick.click());
  all('details').forEach(d => d.open = true);
  const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const labels = all('.call text').map(box);
  const facts = {
    Headline: page.querySelector('h1').textContent,
    Text: page.querySelector('main').textContent,
    Active: all('script, img, link, iframe, [src], [onerror], [href]:not([href^="#"])').length,
    Steps: all('.step').length,
    Failed: all('.step.failed').length,
    BrokenLinks: all('a').filter(a => !page.querySelector(a.getAttribute('href'))).length,
    Formulas: all('math').filter(m => m instanceof frame.contentWindow.MathMLElement && box(m).width > 0).length,
    FlatMatrices: all('mtr + mtr').filter(r => box(r).top <= box(r.previousSibling).top).length,
    Nodes: all('.node').length,
    MisplacedNodes: all('rect.lower').flatMap(layer => [...layer.parentNode.querySelectorAll('.node')]
      .filter(n => (box(n).top > box(layer).top) != n.classList.contains('marked'))).length,
    Boxes: all('a > .node').length,
    BrokenSums: all('math').filter(m => [m.firstChild, m.lastChild].some(e => e.textContent == '+') ||
      m.getClientRects().length > 1).length,
    ClippedNames: all('mtext').filter(e => e.scrollHeight > 2 * parseFloat(getComputedStyle(e).fontSize)).length +
      all('.node').filter(n => box(n.querySelector('text')).width > box(n.querySelector('rect')).width).length,
    CrowdedLabels: labels.filter(a => labels.some(b => a != b && touch(a, b))).length,
    Unfolds: unfolds,
    Layers: all('rect.upper, rect.lower').length,
    Overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
  };
  const fold = page.querySelector('.branch') || page.querySelector('.step'), before = box(fold).height;
  fold.querySelector('summary').click();
  facts.Folds = box(fold).height < before;
  document.body.textContent = 'FACTS' + encodeURIComponent(JSON.stringify(facts));
}
</script>`

// browse loads page in a frame of the given width in headless Chromium, and skips the test if there is none.
func browse(t *testing.T, page string, width int) pageFacts {
	t.Helper()
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	installed := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if installed < 0 || testing.Short() {
		t.Skip("needs Chromium on the PATH, and no -short")
	}
	folder := t.TempDir()
	harness := filepath.Join(folder, "harness.html")
	frame := `<iframe width="` + strconv.Itoa(width) + `" height="700" onload="inspect(this)" srcdoc="` +
		html.EscapeString(page) + `"></iframe>`
	if err := os.WriteFile(harness, []byte(`<!DOCTYPE html><meta charset="utf-8">`+inspector+frame), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(folder, "profile"), "--dump-dom"}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root otherwise.
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	output, err := exec.CommandContext(ctx, names[installed], append(args, harness)...).Output()
	found := regexp.MustCompile(`FACTS(%7B[^<]*)`).FindSubmatch(output)
	if err != nil || found == nil {
		t.Fatalf("Chromium: %v\n%.500s", err, output)
	}
	var facts pageFacts
	decoded, err := url.PathUnescape(string(found[1]))
	if err == nil {
		err = json.Unmarshal([]byte(decoded), &facts)
	}
	if err != nil {
		t.Fatal(err)
	}
	flaws := facts.Active + facts.BrokenLinks + facts.FlatMatrices + facts.MisplacedNodes + facts.BrokenSums +
		facts.ClippedNames + facts.CrowdedLabels
	if flaws > 0 || facts.Overflows || !facts.Folds || !facts.Unfolds || facts.Formulas == 0 {
		facts.Text = ""
		t.Fatalf("the page is broken: %+v", facts)
	}
	return facts
}

func TestBrowserKeepsNamesAsText(t *testing.T) {
	facts := browse(t, render(t, check(t, brokenLoops(hostileNames...)),
		Style{HTML: true, Name: "</title><script>alert(1)</script>"}), 900)
	expectPhrases(t, facts.Text, hostileNames...)
	if facts.Headline != "REJECTED" || facts.Failed != 1 {
		t.Errorf("the headline is %q, and %d steps are marked", facts.Headline, facts.Failed)
	}
}

func TestBrowserShowsSmallAndLargeProofs(t *testing.T) {
	// The outer loops are one recursion, which the large graph draws as one box.
	for _, c := range []struct{ loops, width, boxes int }{{1, 900, 0}, {50, 360, 51}} {
		facts := browse(t, render(t, check(t, nestedLoops(manyNames(c.loops)...)), Style{HTML: true}), c.width)
		if facts.Headline != "O(n2) steps" || facts.Steps != 5 || facts.Failed != 0 || facts.Boxes != c.boxes ||
			facts.Nodes < 2 || facts.Layers != 2 {
			facts.Text = ""
			t.Errorf("%d loops: %+v", c.loops, facts)
		}
	}
}

func TestBrowserShowsSumsAndPlotOnANarrowScreen(t *testing.T) {
	expectPhrases(t, browse(t, render(t, checkSample(t, "two-norms"), Style{HTML: true}), 360).Text, "max(x1.2+1,x2.2+1)")
	expectPhrases(t, browse(t, pageOf(t, "f(s(x)) -> f(x)", true), 360).Text, "size of the start term", "Lemma 1")
}
