<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="walls" tilewidth="32" tileheight="32" tilecount="84" columns="12">
 <image source="walls.png" width="384" height="224" />
 <tile id="0" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="1" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="2" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="3" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="4" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="5" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="6" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="7" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="8" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="9" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="10" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="11" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="12" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="13" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="14" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="15" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="16" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="17" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="18" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="19" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="20" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="21" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="22" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="23" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="24" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="25" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="26" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="27" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="28" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="29" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="30" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="31" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="32" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="33" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="34" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="35" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="36" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="37" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="38" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="39" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="40" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="41" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="42" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="43" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="44" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="45" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="46" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="47" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="48" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="49" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="50" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="51" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="52" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="53" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="54" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="55" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="56" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="57" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="58" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="59" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="60" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="61" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="62" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="63" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="64" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="65" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="66" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="67" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="68" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="69" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="70" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="71" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="72" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="73" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="74" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="75" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="76" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="77" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="78" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="79" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="80" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
 <tile id="81" type="wall">
  <properties>
   <property name="face" type="float" value="48" />
  </properties>
 </tile>
</tileset>
