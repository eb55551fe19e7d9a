package intake

import (
	"bytes"
	"errors"
)

const (
	zipMagic  = "PK\x03\x04"
	saveTable = "save its table as CSV"
	unpack    = "the file is compressed; unpack it first"
	picture   = "this is a picture; type its links as rows of from,to,km, or draw the network in the page"
	pickled   = "this is a Python pickle; in Python, save a graph with networkx.write_graphml, or a table as CSV"
)

// Kinds of file that are not read, by their first bytes.
var byMagic = []struct{ magic, advice string }{
	{"\xd0\xcf\x11\xe0", "this is an old Office file, such as .xls, or has a password; save it as .xlsx or CSV"},
	{"MATLAB 5.0 MAT-file", matFile}, {"MATLAB 7.3 MAT-file", matFile},
	{"\x93NUMPY", `this is a NumPy array; save it as CSV with numpy.savetxt("network.csv", A, delimiter=",")`},
	{"\x80\x02", pickled}, {"\x80\x03", pickled}, {"\x80\x04", pickled}, {"\x80\x05", pickled},
	{"\x89HDF", "this is an HDF5 file; " + saveTable},
	{"PAR1\x15", "this is a Parquet file; " + saveTable},
	{"SQLite format 3\x00", "this is an SQLite database; " + saveTable},
	{"\x00\x00\x27\x0a", "this is a shapefile; export its links as CSV, with the columns from,to,km"},
	{"\x1f\x8b", unpack}, {"7z\xbc\xaf", unpack}, {"Rar!\x1a", unpack}, {"\xfd7zXZ", unpack}, {"BZh91AY", unpack}, {"\x28\xb5\x2f\xfd", unpack},
	{"%PDF", "this is a PDF; copy the table out of it and paste that"},
	{"\x89PNG", picture}, {"\xff\xd8\xff", picture}, {"GIF87a", picture}, {"GIF89a", picture},
	{`{\rtf`, "this is rich text; save it as plain text"},
	{"version https://git-lfs", "this is only Git LFS's pointer to the file; download the file itself"},
}

const matFile = `this is a binary MATLAB file (.mat); in MATLAB, save the matrix as CSV with writematrix(A, "network.csv")`

// Kinds of zip archive, by the name of a part.
var byPart = []struct{ part, advice string }{
	{"application/vnd.oasis.opendocument.spreadsheet", "this is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV"},
	{"xl/workbook.bin", "this is a binary workbook (.xlsb); save it as .xlsx or CSV"},
	{"word/document.xml", "this is a Word document; copy the table out of it and paste that"},
	{"ppt/presentation.xml", "this is a PowerPoint file; copy the table out of it and paste that"},
	{"Index/Document.iwa", "this is a Numbers or Pages file; export it as .xlsx or CSV"},
}

func refuseBinary(data []byte) error {
	for _, kind := range byMagic {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return errors.New(kind.advice)
		}
	}
	for _, kind := range byPart {
		if bytes.HasPrefix(data, []byte(zipMagic)) && bytes.Contains(data, []byte(kind.part)) {
			return errors.New(kind.advice)
		}
	}
	return nil
}
