cliqued_test(walks LIBRARIES cliqued::walks cliqued::crawl)
