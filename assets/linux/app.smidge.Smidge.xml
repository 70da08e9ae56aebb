<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="image/x-fci">
    <comment>FreakWAN compressed image</comment>
    <glob pattern="*.fci"/>
  </mime-type>
  <mime-type type="image/x-pie">
    <comment>PIE pixel art</comment>
    <glob pattern="*.pie"/>
    <magic>
      <match type="string" offset="0" value="PIE\001"/>
      <match type="string" offset="0" value="PIE\002"/>
    </magic>
  </mime-type>
  <mime-type type="image/x-aseprite">
    <comment>Aseprite sprite</comment>
    <glob pattern="*.aseprite"/>
    <!-- By content, since Adobe's palettes are named .ase too. -->
    <magic>
      <match type="little16" offset="4" value="0xa5e0">
        <match type="little16" offset="132" value="0xf1fa"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-wsc">
    <comment>WSC compressed file</comment>
    <glob pattern="*.wsc"/>
  </mime-type>
  <mime-type type="application/x-nufx">
    <comment>ShrinkIt archive</comment>
    <generic-icon name="package-x-generic"/>
    <glob pattern="*.shk"/>
    <glob pattern="*.sdk"/>
    <glob pattern="*.bxy"/>
    <glob pattern="*.bse"/>
    <magic>
      <match type="string" offset="0" value="N\365F\351l\345"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-acorn-squeeze">
    <comment>Acorn squeezed program</comment>
    <glob pattern="*.sqz"/>
    <glob pattern="*.sqz,ff8"/>
  </mime-type>
</mime-info>
