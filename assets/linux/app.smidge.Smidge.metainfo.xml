<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.smidge.Smidge</id>
  <name>Smidge</name>
  <summary>Make pictures and files small enough for small machines</summary>
  <developer_name>The Smidge authors</developer_name>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>Smidge converts pictures and packs files, and shows what each format costs in bytes before it writes anything.</p>
    <ul>
      <li>Black and white pictures that fit in one LoRa radio message</li>
      <li>Pixel art and animations as PIE, PNG or GIF, with a palette editor</li>
      <li>C and MicroPython arrays for OLED, e-paper and TFT displays</li>
      <li>ShrinkIt archives for the Apple II, and squeezed programs for RISC OS</li>
    </ul>
  </description>
  <launchable type="desktop-id">app.smidge.Smidge.desktop</launchable>
  <provides>
    <binary>smidge</binary>
    <binary>smidge-cli</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
