"""Groups and permissions, so that whoever may write a file may also write its next version, and what is kept beside it.

Windows has none of this to do, since a new file there takes the permissions of its folder.
"""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path


def share_like(path: Path, model: Path) -> None:
    """Give a file or a folder the group and the permissions of the file `model`, as far as this user may."""
    with suppress(OSError):
        status = model.stat()
        mode = status.st_mode & 0o777
        if path.is_dir():
            mode |= stat.S_IRWXU | (mode & 0o044) >> 2  # who may read it may enter it
        _give(path, status, mode)


def share_like_its_folder(path: Path) -> None:
    """Let a folder's group write a new file, if the folder is that group's to write and the file is not private."""
    with suppress(OSError):
        folder = path.parent.stat()
        mode = stat.S_IMODE(path.stat().st_mode)
        is_anyone_s = folder.st_mode & stat.S_IWOTH and not folder.st_mode & stat.S_ISGID
        if folder.st_mode & stat.S_IWGRP and not is_anyone_s and mode & stat.S_IRGRP:
            _give(path, folder, mode | stat.S_IWGRP)


def _give(path: Path, owners: os.stat_result, mode: int) -> None:
    """Set a file's group and mode. Only an administrator can set its owner too."""
    if sys.platform == "win32" or path.is_symlink():
        return
    for user in (-1, owners.st_uid):
        with suppress(OSError):
            os.chown(path, user, owners.st_gid)
    path.chmod(mode)
