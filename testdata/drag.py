"""A window that offers its arguments for dragging, as a file manager would."""
import pathlib
import sys

import gi

gi.require_version("Gtk", "3.0")
gi.require_version("Gdk", "3.0")
from gi.repository import Gdk, Gtk

uris = [pathlib.Path(path).as_uri() for path in sys.argv[1:]]

handle = Gtk.EventBox()
handle.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
handle.drag_source_add_uri_targets()
handle.connect("drag-data-get", lambda _widget, _context, data, *_: data.set_uris(uris))
handle.connect("drag-end", Gtk.main_quit)

window = Gtk.Window(title="Drag source", default_width=100, default_height=100)
window.add(handle)
window.show_all()
Gtk.main()
