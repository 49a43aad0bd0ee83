include Core
include Opaque
include Variants
module Seq = Seq
module List = List
module Array = Array
