# It makes its pictures with the library that the importer reads them with.
target_link_libraries(gltf_test PRIVATE PkgConfig::tallow_import_needs)
