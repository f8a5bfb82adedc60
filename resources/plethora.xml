<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-plethora-review">
    <comment>Plethora review</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="plethora"/>
    <glob pattern="*.plethora"/>
  </mime-type>
  <mime-type type="application/x-european-data-format">
    <comment>EDF or BDF recording</comment>
    <glob pattern="*.edf"/>
    <glob pattern="*.bdf" weight="40"/>
  </mime-type>
  <mime-type type="text/x-wfdb-header">
    <comment>WFDB record</comment>
    <glob pattern="*.hea"/>
  </mime-type>
</mime-info>
