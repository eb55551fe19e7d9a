//go:build unix

package e2e

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// A command of WebDriver, as its own protocol and Firefox's Marionette name it. Debian has no geckodriver.
type command struct{ method, path, marionette string }

var (
	navigate       = command{http.MethodPost, "/url", "WebDriver:Navigate"}
	executeAsync   = command{http.MethodPost, "/execute/async", "WebDriver:ExecuteAsyncScript"}
	takeScreenshot = command{http.MethodGet, "/screenshot", "WebDriver:TakeScreenshot"}
	setWindowRect  = command{http.MethodPost, "/window/rect", "WebDriver:SetWindowRect"}
)

// A driver sends a browser a command, and decodes the value of the answer into result, unless that is nil.
type driver interface {
	send(c command, params, result any) error
}

// program finds the first of these names on PATH.
func program(t *testing.T, debianPackages string, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatalf("%s is not on PATH. On Debian: sudo apt-get install %s", names[0], debianPackages)
	return ""
}

// launch starts a program with an empty home, and ends it and its children with the test.
func launch(t *testing.T, path string, args ...string) {
	home := t.TempDir()
	output, err := os.Create(filepath.Join(home, "output.txt"))
	must(t, err)
	cmd := exec.Command(path, args...)
	cmd.Env = append(cmd.Environ(), "HOME="+home, "XDG_CACHE_HOME=", "XDG_CONFIG_HOME=", "XDG_DATA_HOME=", "WAYLAND_DISPLAY=")
	cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = output, output, &syscall.SysProcAttr{Setpgid: true}
	must(t, cmd.Start())
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) // they may have ended by themselves
		_ = cmd.Wait()
		// The children go on writing to their home for a moment.
		for deadline := time.Now().Add(5 * time.Second); syscall.Kill(-cmd.Process.Pid, 0) == nil && time.Now().Before(deadline); {
			time.Sleep(pollInterval)
		}
		if _ = output.Close(); t.Failed() {
			printed, _ := os.ReadFile(output.Name())
			t.Logf("%s printed:\n%s", filepath.Base(path), printed)
		}
	})
}

// freeAddress is a port of this machine that was free a moment ago.
func freeAddress(t *testing.T) *net.TCPAddr {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	must(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr)
}

func connect(t *testing.T, address *net.TCPAddr) net.Conn {
	for deadline := time.Now().Add(patience); ; time.Sleep(4 * pollInterval) {
		connection, err := net.DialTCP("tcp", nil, address)
		if err == nil {
			t.Cleanup(func() { connection.Close() })
			return connection
		}
		if time.Now().After(deadline) {
			t.Fatalf("the browser's driver did not start: %v", err)
		}
	}
}

type session struct {
	SessionID    string
	Capabilities struct{ BrowserName, BrowserVersion string }
}

func (s session) begin(t *testing.T, d driver) driver {
	t.Log(s.Capabilities.BrowserName, s.Capabilities.BrowserVersion)
	must(t, d.send(setWindowRect, map[string]int{"width": 1366, "height": 850}, nil))
	return d
}

// webDriver is the address of a session.
type webDriver string

func startWebKit(t *testing.T) driver {
	const packages = "webkit2gtk-driver xvfb xauth"
	server, xvfb, address := program(t, packages, "WebKitWebDriver"), program(t, packages, "xvfb-run"), freeAddress(t)
	program(t, packages, "xauth")
	launch(t, xvfb, "--auto-servernum", "--server-args=-screen 0 1400x900x24", server, "--host=127.0.0.1", fmt.Sprint("--port=", address.Port))
	connect(t, address)
	var s session
	sessions := webDriver("http://" + address.String() + "/session")
	must(t, sessions.send(command{method: http.MethodPost}, map[string]struct{}{"capabilities": {}}, &s))
	return s.begin(t, sessions+webDriver("/"+s.SessionID))
}

func (d webDriver) send(c command, params, result any) error {
	var body bytes.Buffer
	if params != nil {
		if err := json.NewEncoder(&body).Encode(params); err != nil {
			return err
		}
	}
	request, err := http.NewRequest(c.method, string(d)+c.path, &body)
	if err != nil {
		return err
	}
	response, err := (&http.Client{Timeout: patience}).Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", c.path, answer)
	}
	return cmp.Or(err, json.Unmarshal(answer, &struct{ Value any }{result}))
}

// marionette speaks Firefox's protocol: JSON, with its length and a colon before it.
type marionette struct {
	net.Conn
	reader *bufio.Reader
}

func startFirefox(t *testing.T) driver {
	firefox, profile, address := program(t, "firefox-esr", "firefox-esr", "firefox"), t.TempDir(), freeAddress(t)
	// With no names resolved, it can reach nothing but the test's server.
	preferences := fmt.Appendf(nil, "user_pref(\"marionette.port\", %d);\nuser_pref(\"network.dns.disabled\", true);\n", address.Port)
	must(t, os.WriteFile(filepath.Join(profile, "user.js"), preferences, 0o644))
	launch(t, firefox, "--headless", "--marionette", "--no-remote", "--profile", profile)
	connection := connect(t, address)
	m := marionette{connection, bufio.NewReader(connection)}
	must(t, m.receive(&struct{}{})) // its greeting
	var s session
	must(t, m.exchange("WebDriver:NewSession", nil, &s))
	return s.begin(t, m)
}

func (m marionette) send(c command, params, result any) error {
	return m.exchange(c.marionette, params, &struct{ Value any }{result})
}

func (m marionette) exchange(name string, params, result any) error {
	if params == nil {
		params = struct{}{}
	}
	const isCommand, id = 0, 1 // one is out at a time
	message, err := json.Marshal([]any{isCommand, id, name, params})
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(m, "%d:%s", len(message), message); err != nil {
		return err
	}
	var failure struct{ Message string }
	if err := m.receive(&[]any{nil, nil, &failure, result}); err != nil || failure.Message == "" {
		return err
	}
	return fmt.Errorf("%s: %s", name, failure.Message)
}

func (m marionette) receive(into any) error {
	if err := m.SetReadDeadline(time.Now().Add(patience)); err != nil {
		return err
	}
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return err
	}
	message := make([]byte, length)
	if _, err := io.ReadFull(m.reader, message); err != nil {
		return err
	}
	return json.Unmarshal(message, into)
}
