# These tests make their pictures and compressed layers with the libraries that the importer reads them with.
foreach(test map_test map_files_test map_light_test map_refusal_test map_types_test)
    target_link_libraries(${test} PRIVATE PkgConfig::tallow_import_needs)
endforeach()
