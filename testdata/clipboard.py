"""Owns the clipboard until it is stopped: clipboard.py PICTURE."""
import sys

import gi

gi.require_version("Gtk", "3.0")
gi.require_version("Gdk", "3.0")
from gi.repository import Gdk, GdkPixbuf, Gtk

Gtk.Clipboard.get(Gdk.SELECTION_CLIPBOARD).set_image(GdkPixbuf.Pixbuf.new_from_file(sys.argv[1]))
Gtk.Window(title="Clipboard owner", default_width=50, default_height=50).show_all()
Gtk.main()
