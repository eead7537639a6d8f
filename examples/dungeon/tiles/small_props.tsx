<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="small_props" tilewidth="32" tileheight="32" tilecount="16" columns="8">
 <image source="small_props.png" width="256" height="64" />
 <tile id="0" type="light">
  <properties>
   <property name="color" type="color" value="#ffffa030" />
   <property name="flicker" type="float" value="0.3" />
   <property name="height" type="float" value="22" />
   <property name="intensity" type="float" value="0.8" />
   <property name="offset_y" type="float" value="8" />
   <property name="radius" type="float" value="76" />
  </properties>
  <animation>
   <frame tileid="0" duration="120" />
   <frame tileid="1" duration="120" />
   <frame tileid="2" duration="120" />
   <frame tileid="3" duration="120" />
   <frame tileid="4" duration="120" />
   <frame tileid="5" duration="120" />
   <frame tileid="6" duration="120" />
   <frame tileid="7" duration="120" />
  </animation>
 </tile>
 <tile id="8" type="wall">
  <properties>
   <property name="face" type="float" value="12" />
   <property name="height" type="float" value="16" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="1" y="0" width="30" height="32" />
  </objectgroup>
 </tile>
 <tile id="9" type="light">
  <properties>
   <property name="color" type="color" value="#ff40e8b0" />
   <property name="height" type="float" value="16" />
   <property name="intensity" type="float" value="0.7" />
   <property name="offset_y" type="float" value="8" />
   <property name="radius" type="float" value="64" />
  </properties>
 </tile>
 <tile id="10" type="wall">
  <properties>
   <property name="face" type="float" value="12" />
   <property name="height" type="float" value="16" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="1" y="0" width="30" height="32" />
  </objectgroup>
 </tile>
 <tile id="11" type="light">
  <properties>
   <property name="color" type="color" value="#ff40e8b0" />
   <property name="height" type="float" value="16" />
   <property name="intensity" type="float" value="0.7" />
   <property name="offset_y" type="float" value="8" />
   <property name="radius" type="float" value="64" />
  </properties>
 </tile>
 <tile id="12" type="caster">
  <properties>
   <property name="height" type="float" value="24" />
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
 </tile>
 <tile id="13" type="caster">
  <properties>
   <property name="height" type="float" value="26" />
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
 </tile>
 <tile id="14" type="caster">
  <properties>
   <property name="height" type="float" value="24" />
   <property name="mask" type="int" value="3" />
   <property name="upright" type="bool" value="true" />
  </properties>
 </tile>
</tileset>
