<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="font" tilewidth="8" tileheight="10" tilecount="64" columns="16">
 <image source="font.png" width="128" height="40" />
</tileset>
