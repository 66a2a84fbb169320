package record

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
)

// IsZip reports whether the source starts as a zip archive or a workbook does.
func (s *Source) IsZip() bool { return bytes.HasPrefix(s.Data, []byte("PK\x03\x04")) }

// Zip opens the source as an archive.
func (s *Source) Zip() (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(s.Data), int64(len(s.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is written to disk
		return nil, s.Errorf(0, "the zip archive is damaged or cut short: %w", err)
	}
	return archive, nil
}

// Reserve counts a member's size against the limit on unpacked size. The zip
// reader refuses a member that holds more than it declares.
func (s *Source) Reserve(member *zip.File) error {
	limit := s.Limits().UnpackedSize
	if member.UncompressedSize64 > uint64(limit-s.unpacked) {
		return s.Errorf(0, "%q unpacks to %d bytes, past the limit of %d for one archive; raise it with --max-unpacked-size",
			member.Name, member.UncompressedSize64, limit)
	}
	s.unpacked += int64(member.UncompressedSize64)
	return nil
}

// Unpack returns a member of the archive as a source of its own.
func (s *Source) Unpack(member *zip.File) (*Source, error) {
	if err := s.Reserve(member); err != nil {
		return nil, err
	}
	data, err := readMember(member)
	if err != nil {
		return nil, s.Errorf(0, "cannot unpack %q: %w", member.Name, err)
	}
	return &Source{Name: s.Name + "/" + member.Name, Data: data, Options: s.Options}, nil
}

func readMember(member *zip.File) ([]byte, error) {
	const bestDeflateRatio = 1032
	r, err := member.Open()
	if err != nil {
		return nil, err
	}
	size := min(member.UncompressedSize64, min(member.CompressedSize64, 1<<32)*bestDeflateRatio)
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = io.Copy(data, r)
	return data.Bytes(), errors.Join(err, r.Close())
}
