// Command site builds EON Lab's static site, and writes or serves it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"eonlab/app/internal/site"
)

const usage = `usage:
  site build                  write the site to dist/ and pack it as eonlab-site.zip
  site serve [-port NUMBER]   serve the site on localhost, with the headers of netlify.toml`

// Browsers keep stored runs by origin, so the port stays the same when it can.
const defaultPort = 8080

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) error {
	switch {
	case len(args) == 1 && args[0] == "build":
		return write(ctx)
	case len(args) > 0 && args[0] == "serve":
		flags := flag.NewFlagSet("site serve", flag.ExitOnError)
		port := flags.Int("port", 0, fmt.Sprintf("the port (default %d, or any free one if that is taken)", defaultPort))
		if err := flags.Parse(args[1:]); err != nil || flags.NArg() > 0 {
			return errors.New(usage)
		}
		return serve(ctx, *port)
	default:
		return errors.New(usage)
	}
}

func build(ctx context.Context) (release site.Site, root string, err error) {
	fmt.Fprintln(os.Stderr, "Building EON Lab…")
	if root, err = site.Root(ctx); err != nil {
		return nil, "", err
	}
	sources, err := site.Compile(ctx, root)
	if err != nil {
		return nil, "", err
	}
	release, err = site.Assemble(sources)
	return release, root, err
}

func write(ctx context.Context) error {
	release, root, err := build(ctx)
	if err != nil {
		return err
	}
	if err := release.WriteDir(filepath.Join(root, "dist")); err != nil {
		return err
	}
	archive, err := release.Archive(time.Now())
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(root, "eonlab-site.zip"), archive, 0o644); err != nil {
		return err
	}
	fmt.Println("Wrote dist/ and eonlab-site.zip")
	return nil
}

func serve(ctx context.Context, port int) error {
	release, root, err := build(ctx)
	if err != nil {
		return err
	}
	rules, err := site.ReadHeaderRules(root)
	if err != nil {
		return err
	}
	listener, err := listen(ctx, port)
	if err != nil {
		return err
	}
	_, boundPort, err := net.SplitHostPort(listener.Addr().String())
	if err != nil {
		return err
	}
	fmt.Printf("EON Lab is at http://localhost:%s/ (Ctrl+C stops it)\n", boundPort)
	server := http.Server{Handler: release.Handler(rules), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}

// listen takes the given port, or for 0 the default one or else any.
func listen(ctx context.Context, port int) (net.Listener, error) {
	var config net.ListenConfig
	if port == 0 {
		if listener, err := listen(ctx, defaultPort); err == nil {
			return listener, nil
		}
	}
	return config.Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", port))
}
