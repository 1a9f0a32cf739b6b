<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/xaml+xml">
    <comment>XAML document</comment>
    <sub-class-of type="application/xml"/>
    <icon name="xamlet"/>
    <glob pattern="*.xaml"/>
  </mime-type>
</mime-info>
