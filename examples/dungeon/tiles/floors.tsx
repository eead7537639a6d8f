<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="floors" tilewidth="32" tileheight="32" tilecount="486" columns="27">
 <image source="floors.png" width="864" height="576" />
</tileset>
