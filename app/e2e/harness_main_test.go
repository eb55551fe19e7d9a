// Package e2e tests the built site in a real browser. The harness_ files are the tools; a test reads:
//
//	tab := open(t, "")
//	tab.Fill("Replications", "2")
//	tab.Click("Run")
//	csv := tab.Download("Download CSV")
//
// Every step waits for what it needs. A test fails on a console error, unless it
// calls AllowErrors, and on a request to another origin. Tests that mostly wait, as for a
// service worker, run in parallel; those that simulate need the cores to themselves.
package e2e

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"testing"
)

const noChromeAdvice = "no Chrome or Chromium was found. Install one (on Debian: sudo apt-get install chromium), or set CHROME to its path"

var (
	chromePath   = sync.OnceValues(findOrInstallChrome)
	errNoChrome  = errors.New(noChromeAdvice)
	chromePlaces = []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
		"/Applications/Chromium.app/Contents/MacOS/Chromium",
	}
)

func TestMain(m *testing.M) {
	_, err := chromePath()
	m.Run()
	if maySkip(err) {
		fmt.Println("SKIPPED the browser tests:", err)
	}
}

func maySkip(err error) bool {
	return errors.Is(err, errNoChrome) && os.Getenv("CI") != "true"
}

func requireChrome(t testing.TB) string {
	t.Helper()
	path, err := chromePath()
	if maySkip(err) {
		t.Skip(err)
	}
	must(t, err)
	return path
}

func findOrInstallChrome() (string, error) {
	path, err := findChrome()
	// Only `make test` asks for the installation.
	if !errors.Is(err, errNoChrome) || os.Getenv("EONLAB_INSTALL_CHROME") == "" || os.Geteuid() != 0 {
		return path, err
	}
	if _, err := exec.LookPath("apt-get"); err != nil {
		return "", errNoChrome
	}
	fmt.Println("Installing Debian's chromium for the browser tests…")
	for _, args := range [][]string{{"update"}, {"install", "-y", "--no-install-recommends", "chromium"}} {
		apt := exec.CommandContext(context.Background(), "apt-get", args...)
		apt.Env = append(apt.Environ(), "DEBIAN_FRONTEND=noninteractive")
		if output, err := apt.CombinedOutput(); err != nil {
			fmt.Printf("apt-get %s: %v\n%s", args[0], err, output)
		}
	}
	return findChrome()
}

func findChrome() (string, error) {
	if chosen := os.Getenv("CHROME"); chosen != "" {
		path, err := exec.LookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("CHROME does not name a program: %w", err)
		}
		return path, nil
	}
	for _, place := range chromePlaces {
		if path, err := exec.LookPath(place); err == nil {
			return path, nil
		}
	}
	return "", errNoChrome
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
