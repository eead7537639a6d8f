<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="large_props" tilewidth="64" tileheight="64" tilecount="8" columns="4">
 <image source="large_props.png" width="256" height="128" />
 <tile id="0" type="light">
  <properties>
   <property name="color" type="color" value="#ffffd070" />
   <property name="height" type="float" value="30" />
   <property name="intensity" type="float" value="0.7" />
   <property name="offset_y" type="float" value="40" />
   <property name="radius" type="float" value="150" />
   <property name="tileset" value="large_props" />
   <property name="use" value="steal" />
   <property name="used_tile" type="int" value="1" />
  </properties>
 </tile>
 <tile id="2" type="wall">
  <properties>
   <property name="face" type="float" value="14" />
   <property name="height" type="float" value="18" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="3" y="28" width="58" height="36" />
  </objectgroup>
 </tile>
 <tile id="3" type="wall">
  <properties>
   <property name="face" type="float" value="14" />
   <property name="height" type="float" value="18" />
  </properties>
  <objectgroup draworder="index">
   <object id="1" x="3" y="28" width="58" height="36" />
  </objectgroup>
 </tile>
 <tile id="4" type="caster">
  <properties>
   <property name="curve_a" value="18,18" />
   <property name="curve_b" value="0,0,0,18,18,18,18" />
   <property name="height" type="float" value="18" />
   <property name="lower_a" value="0,13,13,13,13,13,13,0" />
   <property name="lower_b" value="0,0,0,0,13,13,0" />
  </properties>
 </tile>
 <tile id="5" type="light">
  <properties>
   <property name="color" type="color" value="#ff3898ff" />
   <property name="height" type="float" value="28" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="70" />
  </properties>
 </tile>
 <tile id="6" type="light">
  <properties>
   <property name="color" type="color" value="#ffb058ff" />
   <property name="height" type="float" value="28" />
   <property name="intensity" type="float" value="1.3" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="125" />
   <property name="size" type="float" value="8" />
  </properties>
 </tile>
 <tile id="7" type="light">
  <properties>
   <property name="color" type="color" value="#ffb058ff" />
   <property name="height" type="float" value="28" />
   <property name="intensity" type="float" value="1.3" />
   <property name="offset_y" type="float" value="24" />
   <property name="radius" type="float" value="125" />
   <property name="size" type="float" value="8" />
  </properties>
 </tile>
</tileset>
