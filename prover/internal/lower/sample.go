package lower

func (s *search) sampleFamilies() {}
