find_package(Threads REQUIRED)
target_link_libraries(job_system_test PRIVATE Threads::Threads)
