package scripts_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func run(t *testing.T, folder string, environment []string, program string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Env = folder, environment
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, output)
	}
	return string(output)
}

func TestLinuxArchive(t *testing.T) {
	if runtime.GOOS != "linux" || testing.Short() {
		t.Skip("needs Linux, and no -short")
	}
	out, name := t.TempDir(), "trsbound-1.2.3-linux-"+runtime.GOARCH
	run(t, ".", append(os.Environ(), "TARGETS=linux/"+runtime.GOARCH), "./release.sh", "1.2.3", out)
	run(t, out, nil, "sha256sum", "--check", "SHA256SUMS")
	run(t, out, nil, "tar", "-xzf", name+".tar.gz")
	root := filepath.Join(out, name)

	// The programs need nothing on the PATH.
	const example = "examples/insertion-sort.trs"
	bare := []string{"PATH="}
	run(t, root, bare, "./trsbound", "prove", "--cert", "proof.xml", example)
	got := run(t, root, bare, "./cpfcheck", "--verified", "--problem", example, "proof.xml")
	if !strings.Contains(got, "\nverified: ") {
		t.Errorf("got %s", got)
	}
	run(t, root, bare, "./cpfverify", "--steps")

	links := 0
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			links += checkLinks(t, root, path)
		}
		return err
	})
	if err != nil || links == 0 {
		t.Errorf("found %d links: %v", links, err)
	}
}

var (
	codeBlock   = regexp.MustCompile("(?s)```.*?```")
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	localLink   = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

func prose(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	return codeBlock.ReplaceAllString(string(text), "")
}

// anchors names the headings of a page as GitHub does.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	for _, match := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func checkLinks(t *testing.T, root, page string) (count int) {
	t.Helper()
	links := localLink.FindAllStringSubmatch(inlineCode.ReplaceAllString(prose(t, page), ""), -1)
	for _, link := range links {
		target, anchor := page, link[2]
		if link[1] != "" {
			target = filepath.Join(filepath.Dir(page), link[1])
		}
		if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchors(t, target), anchor) {
			t.Errorf("%s: the link %s leads nowhere", strings.TrimPrefix(page, root+"/"), link[0][1:])
		}
	}
	return len(links)
}
