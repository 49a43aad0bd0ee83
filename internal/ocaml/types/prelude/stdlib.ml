include Core
include Opaque
include Variants
module Seq = Seq
module List = List
module Array = Array

(* Named, so that an open hides what it really hides. *)
module LargeFile = Unmodelled module Arg = Unmodelled module ArrayLabels = Unmodelled
module Atomic = Unmodelled module Bigarray = Unmodelled module Bool = Unmodelled
module Buffer = Unmodelled module Bytes = Unmodelled module BytesLabels = Unmodelled
module Callback = Unmodelled module Complex = Unmodelled module Digest = Unmodelled
module Ephemeron = Unmodelled module Filename = Unmodelled module Format = Unmodelled
module Gc = Unmodelled module Genlex = Unmodelled module Hashtbl = Unmodelled
module Int32 = Unmodelled module Int64 = Unmodelled module Lexing = Unmodelled
module ListLabels = Unmodelled module Map = Unmodelled module Marshal = Unmodelled
module MoreLabels = Unmodelled module Nativeint = Unmodelled module Obj = Unmodelled
module Oo = Unmodelled module Parsing = Unmodelled module Printexc = Unmodelled
module Queue = Unmodelled module Scanf = Unmodelled module Set = Unmodelled
module Stack = Unmodelled module StdLabels = Unmodelled module Stream = Unmodelled
module StringLabels = Unmodelled module Uchar = Unmodelled module Unit = Unmodelled
module Weak = Unmodelled
