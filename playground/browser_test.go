package main

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// chromium is one browser, and the folder with the site.
type chromium struct {
	ctx    context.Context
	folder string
}

// patience is generous, since tests wait for events and the machine may be busy.
const patience = 10 * time.Minute

func startBrowser(t testing.TB) chromium {
	t.Helper()
	var program string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if path, err := exec.LookPath(name); err == nil {
			program = path
		}
	}
	if program == "" || testing.Short() {
		t.Skip("needs Chromium on the PATH, and no -short")
	}
	folder := t.TempDir()
	if err := build(t.Context(), folder); err != nil {
		t.Fatal(err)
	}

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root otherwise.
	}
	ctx, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	ctx, release = chromedp.NewContext(ctx)
	t.Cleanup(release)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return chromium{ctx, folder}
}

// host serves the site below the root, to show that it may. Each host has an origin of its own, and so its own drafts.
type host struct {
	chromium
	home string
	// A request for the engine waits while engineHeld is locked, and gets no engine while engineBroken is set.
	engineHeld   sync.RWMutex
	engineBroken atomic.Bool
}

func (b chromium) serve(t testing.TB) *host {
	h, files := &host{chromium: b}, http.StripPrefix("/tools/trsbound", http.FileServer(http.Dir(b.folder)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm.gz") {
			h.engineHeld.RLock()
			defer h.engineHeld.RUnlock()
			if h.engineBroken.Load() {
				fmt.Fprint(w, "Sign in to this network")
				return
			}
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	h.home = server.URL + "/tools/trsbound/"
	return h
}

// ready opens the site and waits for the engine.
func (h *host) ready(t testing.TB, width, height int64) tab {
	t.Helper()
	p := h.open(t, h.home, width, height)
	p.await(element("loading")+".hidden", "true")
	return p
}

// withoutEngine spares a scenario that asks the engine nothing its compilation in each tab.
func (h *host) withoutEngine() { h.engineBroken.Store(true) }

// tab fails its test if the page reports an error or asks for anything outside the site.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func (h *host) open(t testing.TB, address string, width, height int64) tab {
	t.Helper()
	ctx, release := chromedp.NewContext(h.ctx)
	t.Cleanup(release)
	ctx, release = context.WithTimeout(ctx, 2*patience)
	t.Cleanup(release)

	var guard sync.Mutex
	var complaints []string
	err := chromedp.Listen(ctx, func(event any) {
		guard.Lock()
		defer guard.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			url := e.Request.URL
			if !strings.HasPrefix(url, h.home) && !strings.HasPrefix(url, "blob:") && url != "data:," {
				complaints = append(complaints, "asked for "+url)
			}
		case *runtime.EventExceptionThrown:
			complaints = append(complaints, e.ExceptionDetails.Text+" "+e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			if e.Entry.Level == log.EntryLevelError {
				complaints = append(complaints, e.Entry.Text)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		guard.Lock()
		defer guard.Unlock()
		for _, complaint := range complaints {
			t.Error("the page:", complaint)
		}
	})
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, height), chromedp.Navigate(address))
	p.limit("3600")
	return p
}
