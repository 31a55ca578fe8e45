println("included")
