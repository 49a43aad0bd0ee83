package baseline

// No file system replaces several files at once, and scripts know the certificates by their names. So a folder
// changes in four steps, after each of which its manifest is true and complete:
//
//  1. Two copies of each certificate, and both manifests of the later steps, go to a hidden folder.
//  2. A manifest that names the first copies replaces the old one. From here on, the new output holds.
//  3. Old certificates that no line names are removed, and the second copies are moved to their names.
//  4. A manifest with those names replaces that of step 2, and the hidden folder goes.
//
// Only the first step needs room on the disk.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/trsbound/trsbound/internal/atomicfile"
)

const (
	stagePrefix = ".saving-"
	secondCopy  = ".2nd"
	lockRetry   = 20 * time.Millisecond
)

// Saving is a change of a folder that has taken its first step. Close must follow.
type Saving struct {
	// Paths has the path that each certificate gets, or "" for a proof that has none.
	Paths []string
	// Notes is what the user should hear about the folder.
	Notes []string

	folder *Folder
	stage  string
	// steps is the renamings and removals that are left, of which the first is step 2.
	steps  []func() error
	unlock func()
}

// Prepare waits for other runs that are saving, and does all that may fail for want of room. It changes no output.
func (f *Folder) Prepare(ctx context.Context, proofs []Proof) (*Saving, error) {
	s := &Saving{folder: f, Paths: make([]string, len(proofs))}
	for {
		var err error
		if s.unlock, err = atomicfile.Lock(filepath.Join(f.path, ManifestName)); err == nil {
			break
		} else if !errors.Is(err, atomicfile.ErrInUse) || ctx.Err() != nil {
			return nil, err
		}
		time.Sleep(lockRetry)
	}
	if err := s.prepare(proofs); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Saving) prepare(proofs []Proof) error {
	f := s.folder
	old, err := f.readManifest()
	if err != nil {
		return err
	}
	u := f.withoutOurs(old)
	names := fileNames(proofs, u.kept)
	if s.stage, err = makeStage(f.path); err != nil {
		return err
	}
	interim, final := f.manifest(u, proofs, filepath.Base(s.stage), names), f.manifest(u, proofs, "", names)
	s.Notes = missingProblems(u.kept)

	if err := s.stageFile("interim", interim.text(), old.Path); err != nil {
		return err
	}
	// These go first: after a kill, no manifest would tell the next run that they are ours.
	for _, path := range staleCertificates(old, final) {
		s.steps = append(s.steps, func() error { return ignoreMissing(os.Remove(path)) })
	}
	for i, p := range proofs {
		if p.Certificate == nil {
			continue
		}
		s.Paths[i] = filepath.Join(f.path, names[i])
		if err := s.stageFile(names[i], p.Certificate, ""); err != nil {
			return err
		}
		if err := s.stageFile(names[i]+secondCopy, p.Certificate, s.Paths[i]); err != nil {
			return err
		}
	}
	return s.stageFile("final", final.text(), old.Path)
}

// makeStage does not use os.MkdirTemp, whose folder only its owner can read.
func makeStage(folder string) (string, error) {
	for number := 1; ; number++ {
		stage := filepath.Join(folder, fmt.Sprint(stagePrefix, number))
		if err := os.Mkdir(stage, 0o777); !errors.Is(err, fs.ErrExist) {
			return stage, err
		}
	}
}

// stageFile writes a file in the hidden folder. Unless destination is empty, a step will move it there.
func (s *Saving) stageFile(name string, data []byte, destination string) error {
	staged := filepath.Join(s.stage, name)
	if err := os.WriteFile(staged, data, 0o666); err != nil {
		return fmt.Errorf("cannot write in %s: %w", s.folder.path, errors.Unwrap(err))
	}
	if destination == "" {
		return nil
	}
	if err := s.folder.checkDestination(destination); err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(destination); err == nil {
		destination = target
	}
	if old, err := os.Stat(destination); err == nil {
		_ = os.Chmod(staged, old.Mode().Perm()) // Some file systems have no permissions.
	}
	s.steps = append(s.steps, func() error { return os.Rename(staged, destination) })
	return nil
}

// staleCertificates lists the files of the folder that old names and final does not, if we have named them.
func staleCertificates(old, final Manifest) (paths []string) {
	needed := namesIn(final)
	for _, r := range old.Requirements() {
		folder, name := filepath.Split(r.Certificate)
		isHere := folder == "" || strings.HasPrefix(folder, stagePrefix)
		if isHere && certificateName.MatchString(name) && !needed[strings.ToLower(name)] {
			paths = append(paths, old.Locate(name))
		}
	}
	return paths
}

func ignoreMissing(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func missingProblems(kept Manifest) (notes []string) {
	for _, r := range kept.Requirements() {
		if _, err := os.Stat(kept.Locate(r.Problem)); errors.Is(err, fs.ErrNotExist) {
			notes = append(notes, fmt.Sprintf("%s keeps its lines on %s, which does not exist: "+
				"delete them if that program is gone", kept.Path, r.Problem))
		}
	}
	return slices.Compact(notes)
}

// Commit puts the new output in the place of the old. With an error, the old output stays. Untidy is for a step
// that failed when the new output held already.
func (s *Saving) Commit() (untidy, err error) {
	if err := s.steps[0](); err != nil {
		return nil, err
	}
	for _, step := range s.steps[1:] {
		if err := step(); err != nil {
			return fmt.Errorf("the certificates are saved, but in %s: %w", s.stage, err), nil
		}
	}
	return nil, nil
}

// Close lets other runs save. It removes the hidden folders that the manifest does not name, those of killed
// runs too.
func (s *Saving) Close() {
	defer s.unlock()
	m, err := s.folder.readManifest()
	if err != nil {
		return
	}
	files, _ := os.ReadDir(s.folder.path)
	for _, file := range files {
		isNamed := func(r Requirement) bool { return strings.HasPrefix(r.Certificate, file.Name()+"/") }
		if strings.HasPrefix(file.Name(), stagePrefix) && !slices.ContainsFunc(m.Requirements(), isNamed) {
			_ = os.RemoveAll(filepath.Join(s.folder.path, file.Name())) // The next run tries again.
		}
	}
}
