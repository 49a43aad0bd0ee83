package proof

// A certificate of a formula ends with the same proof in the verified checker's syntax, as an instruction that readers
// of XML skip:
//
//	</certificationProblem>
//	<?trsbound-prepared 3fa2c1d0 ...?>
//
// The checksum is that of the document before it. If that has been edited, or the prepared form is not accepted for any
// reason, the document decides.

import (
	"bytes"
	"fmt"
	"hash/crc32"
)

const preparedStart, preparedEnd = "<?trsbound-prepared ", "?>"

// checksum leaves out carriage returns, which Git may have added.
func checksum(document []byte) string {
	var sum uint32
	for piece := range bytes.SplitSeq(document, []byte("\r")) {
		sum = crc32.Update(sum, crc32.IEEETable, piece)
	}
	return fmt.Sprintf("%08x", sum)
}

func withPrepared(document, prepared []byte) []byte {
	if prepared == nil {
		return document
	}
	return fmt.Appendf(nil, "%s%s%s %s%s\n", document, preparedStart, checksum(document), prepared, preparedEnd)
}

// splitPrepared gives no prepared form unless it is the end of the certificate, and was made of this document.
func splitPrepared(certificate []byte) (document, prepared []byte) {
	document, rest, _ := bytes.Cut(certificate, []byte(preparedStart))
	instruction, after, closed := bytes.Cut(rest, []byte(preparedEnd))
	sum, prepared, _ := bytes.Cut(instruction, []byte(" "))
	if !closed || len(bytes.TrimSpace(after)) > 0 || string(sum) != checksum(document) {
		return certificate, nil
	}
	return document, prepared
}
