<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="doors" tilewidth="64" tileheight="64" tilecount="6" columns="6">
 <image source="doors.png" width="384" height="64" />
 <tile id="0" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
   <property name="tileset" value="doors" />
   <property name="undo" value="shut" />
   <property name="upright" type="bool" value="true" />
   <property name="use" value="open" />
   <property name="used_tile" type="int" value="1" />
  </properties>
 </tile>
 <tile id="1" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
   <property name="open" type="bool" value="true" />
   <property name="tileset" value="doors" />
   <property name="undo" value="open" />
   <property name="upright" type="bool" value="true" />
   <property name="use" value="shut" />
   <property name="used_tile" type="int" value="0" />
  </properties>
 </tile>
 <tile id="2" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
   <property name="tileset" value="doors" />
   <property name="use" value="break" />
   <property name="used_tile" type="int" value="3" />
  </properties>
 </tile>
 <tile id="4">
  <properties>
   <property name="mask" type="int" value="2" />
   <property name="upright" type="bool" value="true" />
  </properties>
 </tile>
</tileset>
