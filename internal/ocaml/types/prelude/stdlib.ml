include Core
include Opaque
include Strings
include Containers
include Variants
include Ordered
module Seq = Seq
module List = List
module Array = Array
