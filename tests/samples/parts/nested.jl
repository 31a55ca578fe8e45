println("nested")
