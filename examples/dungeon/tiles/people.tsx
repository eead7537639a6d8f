<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="people" tilewidth="48" tileheight="48" tilecount="14" columns="7">
 <image source="people.png" width="336" height="96" />
 <tile id="0">
  <properties>
   <property name="smooth" type="bool" value="true" />
  </properties>
  <animation>
   <frame tileid="1" duration="85" />
   <frame tileid="2" duration="85" />
   <frame tileid="3" duration="85" />
   <frame tileid="4" duration="85" />
   <frame tileid="5" duration="85" />
   <frame tileid="6" duration="85" />
  </animation>
 </tile>
 <tile id="7">
  <properties>
   <property name="smooth" type="bool" value="true" />
  </properties>
  <animation>
   <frame tileid="8" duration="150" />
   <frame tileid="9" duration="150" />
   <frame tileid="10" duration="150" />
   <frame tileid="11" duration="150" />
   <frame tileid="12" duration="150" />
   <frame tileid="13" duration="150" />
  </animation>
 </tile>
</tileset>
