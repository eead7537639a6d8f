<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="fires" tilewidth="32" tileheight="64" tilecount="27" columns="9">
 <image source="fires.png" width="288" height="192" />
 <tile id="0" type="light">
  <properties>
   <property name="color" type="color" value="#ffff9a48" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="44" />
   <property name="intensity" type="float" value="1.25" />
   <property name="radius" type="float" value="135" />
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
   <property name="color" type="color" value="#ffff9a48" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="46" />
   <property name="intensity" type="float" value="1.35" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="175" />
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
   <property name="color" type="color" value="#ff38d8e8" />
   <property name="flicker" type="float" value="0.25" />
   <property name="height" type="float" value="46" />
   <property name="intensity" type="float" value="1.2" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="170" />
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
