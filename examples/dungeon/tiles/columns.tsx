<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="columns" tilewidth="32" tileheight="96" tilecount="3" columns="3">
 <image source="columns.png" width="96" height="96" />
 <tile id="0" type="wall">
  <properties>
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="5" y="76" width="22" height="12">
    <ellipse />
   </object>
  </objectgroup>
 </tile>
 <tile id="1" type="wall">
  <properties>
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="5" y="76" width="22" height="12">
    <ellipse />
   </object>
  </objectgroup>
 </tile>
 <tile id="2" type="wall">
  <properties>
   <property name="height" type="float" value="26" />
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="5" y="76" width="22" height="12">
    <ellipse />
   </object>
  </objectgroup>
 </tile>
</tileset>
