<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="fires" tilewidth="32" tileheight="64" tilecount="27" columns="9">
 <image source="fires.png" width="288" height="192" />
 <tile id="0" type="light">
  <properties>
   <property name="color" type="color" value="#ffff9830" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="42" />
   <property name="intensity" type="float" value="1.15" />
   <property name="radius" type="float" value="115" />
   <property name="size" type="float" value="4" />
   <property name="tileset" value="fires" />
   <property name="undo" value="light" />
   <property name="use" value="put out" />
   <property name="used_tile" type="int" value="8" />
  </properties>
  <animation>
   <frame tileid="0" duration="90" />
   <frame tileid="1" duration="90" />
   <frame tileid="2" duration="90" />
   <frame tileid="3" duration="90" />
   <frame tileid="4" duration="90" />
   <frame tileid="5" duration="90" />
   <frame tileid="6" duration="90" />
   <frame tileid="7" duration="90" />
  </animation>
 </tile>
 <tile id="9" type="light">
  <properties>
   <property name="color" type="color" value="#ffff9830" />
   <property name="falloff" value="linear" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="40" />
   <property name="intensity" type="float" value="0.95" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="235" />
   <property name="size" type="float" value="4" />
   <property name="tileset" value="fires" />
   <property name="undo" value="light" />
   <property name="use" value="put out" />
   <property name="used_tile" type="int" value="17" />
  </properties>
  <animation>
   <frame tileid="9" duration="90" />
   <frame tileid="10" duration="90" />
   <frame tileid="11" duration="90" />
   <frame tileid="12" duration="90" />
   <frame tileid="13" duration="90" />
   <frame tileid="14" duration="90" />
   <frame tileid="15" duration="90" />
   <frame tileid="16" duration="90" />
  </animation>
 </tile>
 <tile id="18" type="light">
  <properties>
   <property name="color" type="color" value="#ff28d0e0" />
   <property name="falloff" value="linear" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="40" />
   <property name="intensity" type="float" value="1" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="165" />
   <property name="size" type="float" value="4" />
   <property name="tileset" value="fires" />
   <property name="undo" value="light" />
   <property name="use" value="put out" />
   <property name="used_tile" type="int" value="26" />
  </properties>
  <animation>
   <frame tileid="18" duration="90" />
   <frame tileid="19" duration="90" />
   <frame tileid="20" duration="90" />
   <frame tileid="21" duration="90" />
   <frame tileid="22" duration="90" />
   <frame tileid="23" duration="90" />
   <frame tileid="24" duration="90" />
   <frame tileid="25" duration="90" />
  </animation>
 </tile>
</tileset>
