package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
)

// Archive is a zip file within the limits. Its entries are only ever read into
// memory, so their names cannot steer anything on disk.
type Archive struct {
	Entries []*zip.File

	name string
	data []byte
}

func readArchive(name string, r io.Reader) (*Archive, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxArchiveBytes+1))
	if err != nil {
		return nil, Errorf(name, 0, "%v", err)
	}
	if len(data) > MaxArchiveBytes {
		return nil, Errorf(name, 0, "the file is %s", OverLimit("archive size", MaxArchiveBytes))
	}
	index, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, Errorf(name, 0, "the zip or workbook is damaged or cut short (%v)", err)
	}
	if len(index.File) > MaxEntries {
		return nil, Errorf(name, 0, "%d entries are over the entry limit of %d", len(index.File), MaxEntries)
	}
	// The declared sizes can be trusted: archive/zip fails an entry that outgrows its own.
	room := uint64(MaxUnpackedBytes)
	for _, entry := range index.File {
		if entry.UncompressedSize64 > room {
			return nil, Errorf(name, 0, "the contents are %s", OverLimit("unpacked size", MaxUnpackedBytes))
		}
		room -= entry.UncompressedSize64
	}
	return &Archive{Entries: index.File, name: name, data: data}, nil
}

// Has reports whether there is an entry of exactly this name.
func (a *Archive) Has(name string) bool {
	return slices.ContainsFunc(a.Entries, func(entry *zip.File) bool { return entry.Name == name })
}

// IsDocument tells an office document, whether or not we can read it, from a zip of files.
func (a *Archive) IsDocument() bool {
	return a.Has("[Content_Types].xml") || a.Has("mimetype") || a.Has("Index/Document.iwa")
}
