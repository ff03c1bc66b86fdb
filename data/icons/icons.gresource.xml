<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/offcut/Offcut/icons">
    <file>scalable/apps/org.offcut.Offcut.svg</file>
    <file>symbolic/apps/org.offcut.Offcut-symbolic.svg</file>
  </gresource>
</gresources>
