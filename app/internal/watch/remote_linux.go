package watch

import "golang.org/x/sys/unix"

// isRemote counts FUSE too, which serves SSH, cloud drives and the desktop's network folders.
func isRemote(folder string) bool {
	var stat unix.Statfs_t
	if unix.Statfs(folder, &stat) != nil {
		return false
	}
	const virtualBox = 0x786F4256
	switch uint32(stat.Type) {
	case unix.NFS_SUPER_MAGIC, unix.SMB_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC, unix.CIFS_SUPER_MAGIC,
		unix.V9FS_MAGIC, unix.CEPH_SUPER_MAGIC, unix.AFS_SUPER_MAGIC, unix.FUSE_SUPER_MAGIC, virtualBox:
		return true
	}
	return false
}
