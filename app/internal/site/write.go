package site

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"eonlab/app/internal/site/manual"
)

// WriteDir makes dir hold this release and nothing else.
// It refuses a folder that holds anything but an earlier release.
func (s Site) WriteDir(dir string) error {
	folders := []string{assetsDir, manual.Dir}
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		// File managers leave dot-files in any folder that they show.
		if _, ours := s[name]; !ours && !slices.Contains(folders, name) && name[0] != '.' {
			return fmt.Errorf("%s holds %s, which is no part of the site: move it away first", dir, name)
		}
	}
	for _, folder := range folders {
		if err := os.RemoveAll(filepath.Join(dir, folder)); err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Join(dir, folder), 0o755); err != nil {
			return err
		}
	}
	for name, content := range s {
		if err := os.WriteFile(filepath.Join(dir, filepath.FromSlash(name)), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// Archive packs the release as a zip file that unpacks to one folder, eonlab.
// File servers answer conditional requests by a file's time, so modified must grow from release to release.
func (s Site) Archive(modified time.Time) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(s)) {
		header := &zip.FileHeader{Name: "eonlab/" + name, Method: zip.Deflate, Modified: modified}
		header.SetMode(0o644)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(s[name]); err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return packed.Bytes(), nil
}
