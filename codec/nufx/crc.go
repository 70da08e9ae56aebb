package nufx

// threadCRCSeed starts the CRC of a thread's data. All other CRCs start at 0.
const threadCRCSeed = 0xFFFF

// crcTables[k][b] is the CRC of byte b followed by k zero bytes.
var crcTables = func() (t [16][256]uint16) {
	const polynomial = 0x1021
	for b := range 256 {
		crc := uint16(b) << 8
		for k := range t {
			for range 8 {
				crc = crc<<1 ^ crc>>15*polynomial
			}
			t[k][b] = crc
		}
	}
	return t
}()

// updateCRC continues a CRC-16/XMODEM over p.
func updateCRC(crc uint16, p []byte) uint16 {
	t := &crcTables
	for ; len(p) >= 16; p = p[16:] {
		// Only the last two lookups wait for the previous round.
		crc = t[0][p[15]] ^ t[1][p[14]] ^ t[2][p[13]] ^ t[3][p[12]] ^
			t[4][p[11]] ^ t[5][p[10]] ^ t[6][p[9]] ^ t[7][p[8]] ^
			t[8][p[7]] ^ t[9][p[6]] ^ t[10][p[5]] ^ t[11][p[4]] ^
			t[12][p[3]] ^ t[13][p[2]] ^
			(t[14][p[1]^byte(crc)] ^ t[15][p[0]^byte(crc>>8)])
	}
	for _, b := range p {
		crc = crc<<8 ^ t[0][b^byte(crc>>8)]
	}
	return crc
}
