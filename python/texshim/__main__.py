from texshim._commands import texshim

texshim()
