<?xml version='1.0' encoding='UTF-8'?>
<tileset version="1.10" name="dressing" tilewidth="32" tileheight="32" tilecount="84" columns="12">
 <image source="dressing.png" width="384" height="224" />
</tileset>
